import { effect } from '@preact/signals';
import { render } from 'preact';
import { App } from './app.js';
import { ignoreSecondClicks } from './controls/single-press.js';
import { reportActivity } from './state/activity.js';
import { startApp } from './state/app.js';
import { theme } from './state/browser-settings.js';
import { closeWhenRead } from './state/notifications.js';
import { keepSubscribed } from './state/push.js';
import { followLinks } from './state/route.js';
import { startSession } from './state/session.js';
import './styles/index.css';

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
ignoreSecondClicks();
followLinks();
startSession();
reportActivity();
startApp();
keepSubscribed();
closeWhenRead();
render(<App />, document.body.appendChild(document.createElement('div')));
