import { render } from 'preact';
import { followLab } from './api.js';
import { Console } from './console.js';
import { lab } from './lab-state.js';

lab.onChange = () => render(<Console />, document.body);
document.body.replaceChildren();
lab.onChange();
followLab();
