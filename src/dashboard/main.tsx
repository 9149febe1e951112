import { render } from 'preact';
import { App } from './app';
import { dropSecondPresses } from './second-press';

dropSecondPresses();
render(<App />, document.getElementById('app')!);
