import '@vscode/codicons/dist/codicon.css';
import { render } from 'preact';
import '../../media/view.css';
import { App } from './app';

render(<App />, document.body.appendChild(document.createElement('main')));
