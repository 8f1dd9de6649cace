/** A list of 32-bit integers that grows. */
export class IntList {
  values = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  pushRow(a: number, b: number, c: number, d: number): void {
    if (this.length + 4 > this.values.length) this.grow();
    const { values, length } = this;
    values[length] = a;
    values[length + 1] = b;
    values[length + 2] = c;
    values[length + 3] = d;
    this.length += 4;
  }

  at(index: number): number {
    return this.values[index] ?? 0;
  }

  filled(): Int32Array {
    return this.values.subarray(0, this.length);
  }

  private grow(): void {
    const larger = new Int32Array(this.values.length * 4);
    larger.set(this.values);
    this.values = larger;
  }
}

/** Numbers things by a hash of 64 bits, from 0. Several times as fast as a Map, which would need a string for each. */
export class Numbering {
  size = 0;
  /** Rows of three: the two halves of a hash, and its number plus one. */
  private slots = new Int32Array(3 * 1024);
  private mask = 1023;

  /** Gives `size - 1` for a hash that is new. */
  numberOf(low: number, high: number): number {
    const at = this.slotOf(low, high);
    const found = this.slots[at + 2] ?? 0;
    if (found > 0) return found - 1;
    this.put(at, low, high, ++this.size);
    if (this.size * 2 > this.mask) this.grow();
    return this.size - 1;
  }

  private slotOf(low: number, high: number): number {
    const { slots, mask } = this;
    let slot = (Math.imul(low ^ high, 0x9e3779b1) >>> 7) & mask;
    while (slots[slot * 3 + 2] !== 0 && (slots[slot * 3] !== low || slots[slot * 3 + 1] !== high))
      slot = (slot + 1) & mask;
    return slot * 3;
  }

  private put(at: number, low: number, high: number, number: number): void {
    this.slots[at] = low;
    this.slots[at + 1] = high;
    this.slots[at + 2] = number;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 4);
    this.mask = this.slots.length / 3 - 1;
    for (let at = 0; at < old.length; at += 3) {
      const low = old[at] ?? 0;
      const high = old[at + 1] ?? 0;
      if (old[at + 2] !== 0) this.put(this.slotOf(low, high), low, high, old[at + 2] ?? 0);
    }
  }
}
