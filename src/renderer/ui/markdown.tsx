import { createContext, memo, useContext, type ReactNode } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { ErrorBoundary } from './error-boundary';
import { isCostly } from './markdown-cost';
import './markdown.css';
import { WebLink } from './web-link';

const LONGEST_SHOWN = 200_000;

const InsideLink = createContext(false);

/** Loading an image would tell its host who reads the changelog, so it becomes a link. */
function ImageLink({ src, alt }: { src?: string; alt?: string }) {
  const label = alt ? `Image: ${alt}` : 'Image';
  return useContext(InsideLink) ? label : <WebLink href={src}>{label}</WebLink>;
}

// A changelog's headings are not part of the page's outline.
const Heading = ({ children }: { children?: ReactNode }) => <p className="markdown-heading">{children}</p>;

const COMPONENTS: Components = {
  a: ({ href, children }) => (
    <WebLink href={href}>
      <InsideLink value>{children}</InsideLink>
    </WebLink>
  ),
  img: ImageLink,
  input: ({ checked }) => (checked ? '☑' : '☐'),
  h1: Heading,
  h2: Heading,
  h3: Heading,
  h4: Heading,
  h5: Heading,
  h6: Heading,
};

/** Markdown from a stranger. HTML in it is shown as text, and nothing in it makes a request. */
export const Markdown = memo(function Markdown({ text }: { text: string }) {
  const cut = text.length > LONGEST_SHOWN ? '\n\nThe rest is too long to show.' : '';
  const plain = <p className="markdown-plain">{text.slice(0, LONGEST_SHOWN) + cut}</p>;
  return (
    <div className="markdown">
      {isCostly(text) ? (
        plain
      ) : (
        <ErrorBoundary key={text} fallback={plain}>
          <ReactMarkdown remarkPlugins={[remarkGfm]} components={COMPONENTS}>
            {text}
          </ReactMarkdown>
        </ErrorBoundary>
      )}
    </div>
  );
});
