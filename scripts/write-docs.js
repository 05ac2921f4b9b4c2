import { join } from 'node:path';
import { apiLevelTable } from './api-level-table.js';
import { componentList } from './component-list.js';
import { elementList } from './element-list.js';
import { moduleList } from './module-list.js';
import { replaceFile } from './replace-file.js';
import { root } from './setup.js';

replaceFile(join(root, 'docs', 'reference', 'modules.md'), moduleList());
replaceFile(join(root, 'docs', 'reference', 'api-levels.md'), await apiLevelTable());
replaceFile(join(root, 'docs', 'reference', 'ui', 'components.md'), await componentList());
replaceFile(join(root, 'docs', 'reference', 'ui', 'hml-elements.md'), await elementList());
