import { useState, type CSSProperties } from 'react';
import './mod-icon.css';

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}

/** A mirrored pattern of five by five blocks. Its middle is always set, so none is blank. */
function blocks(hash: number): string {
  const bits = hash | (1 << 12) | (1 << 7);
  const cells = Array.from({ length: 15 }, (_, i) => i).filter((i) => bits & (1 << i));
  const square = (x: number, y: number) => `M${x + 2} ${y + 2}h1v1h-1z`;
  return cells.map((i) => square(Math.floor(i / 5), i % 5) + square(4 - Math.floor(i / 5), i % 5)).join('');
}

interface ModIconProps {
  name: string;
  /** A `data:` URL. Without a usable one, the name gives a pattern of its own. */
  src?: string;
  size?: 'small' | 'regular' | 'large';
}

export function ModIcon({ name, src, size = 'regular' }: ModIconProps) {
  const [broken, setBroken] = useState<string>();
  const className = `mod-icon ${size}-size`;
  if (src?.startsWith('data:image/') && src !== broken) {
    return <img className={className} src={src} alt="" draggable={false} onError={() => setBroken(src)} />;
  }
  const hash = hashOf(name);
  return (
    <svg className={className} viewBox="0 0 9 9" style={{ '--hue': (hash >>> 15) % 360 } as CSSProperties} aria-hidden>
      <path d={blocks(hash)} />
    </svg>
  );
}
