import type { Selector } from 'css-what';
import { hmlSummary, type HmlCompound } from '../../protocol/index.js';

const emptyCompound = (): HmlCompound => ({ classes: [], states: [], attributes: [] });

/** Undefined for a selector that asks for more than HML has. */
export function compoundsOf(tokens: Selector[]): HmlCompound[] | undefined {
  let compound = emptyCompound();
  const compounds = [compound];
  for (const token of tokens) {
    const type: string = token.type;
    if (type === 'descendant' || type === 'child') {
      compounds.unshift((compound = { ...emptyCompound(), ...(type === 'child' && { isChild: true }) }));
    } else if ('action' in token) {
      const action: string = token.action;
      if (token.name === 'class' && action === 'element') compound.classes.push(token.value);
      else if (token.name === 'id' && action === 'equals') compound.id = token.value;
      else if (action === 'equals') compound.attributes.push([token.name, token.value]);
      else if (action === 'exists') compound.attributes.push([token.name]);
      else return undefined;
    } else if ('name' in token) {
      if (type === 'tag') compound.tag = token.name.toLowerCase();
      else if (type === 'pseudo' && hmlSummary().states.includes(token.name))
        compound.states.push(token.name);
      else return undefined;
    } else if (type !== 'universal') return undefined;
  }
  return compounds;
}
