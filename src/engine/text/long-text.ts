const PARTS_PER_BATCH = 2048;

/** A text that is written in very many parts. Short strings take more memory than their text, so they are joined early. */
export class LongText {
  private readonly batches: string[] = [];
  private readonly parts: string[] = [];

  add(part: string): void {
    if (this.parts.push(part) === PARTS_PER_BATCH) this.batches.push(this.parts.splice(0).join(''));
  }

  toString(): string {
    return [...this.batches, ...this.parts].join('');
  }
}
