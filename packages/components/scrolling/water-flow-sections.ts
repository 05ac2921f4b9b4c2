import { optionsIn, Signal } from '../../arkui/index.js';

export type SectionOptions = Record<string, unknown>;

const isValid = (section: unknown): boolean => {
  const { itemsCount } = optionsIn(section);
  return Number.isInteger(itemsCount) && Number(itemsCount) >= 0;
};

export class WaterFlowSections {
  // Not private fields, as a state variable calls the methods through a proxy.
  readonly sections: SectionOptions[] = [];
  readonly changed = new Signal();

  splice(start: number, deleteCount?: number, sections: SectionOptions[] = []): boolean {
    if (!sections.every(isValid)) return false;
    this.sections.splice(start, deleteCount ?? Infinity, ...sections);
    this.changed.notify();
    return true;
  }

  push(section: SectionOptions): boolean {
    return this.splice(this.sections.length, 0, [section]);
  }

  update(index: number, section: SectionOptions): boolean {
    return this.splice(index, 1, [section]);
  }

  values(): SectionOptions[] {
    return [...this.sections];
  }

  length(): number {
    return this.sections.length;
  }
}
