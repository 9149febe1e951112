// Importing this defines <fullhouse-picker>. On a server, where frameworks import it too, it does nothing.
import { definePicker } from './element';

export { TEXTS } from './texts';

if (typeof customElements !== 'undefined' && !customElements.get('fullhouse-picker')) definePicker();
