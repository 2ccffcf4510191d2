// Makes a Node child look like a utility process from within: a `parentPort`, no `process.send`, Chromium's caps.
import { EventEmitter } from 'node:events';
import './chromium-caps.js';

const send = process.send.bind(process);
const port = Object.assign(new EventEmitter(), { postMessage: (message) => void send(message) });
// As in Electron, messages wait for the first listener, and come wrapped.
const listening = new Promise((resolve) => port.once('newListener', resolve));
const subscribe = process.on.bind(process);
subscribe('message', (data) => listening.then(() => port.emit('message', { data, ports: [] })));
subscribe('disconnect', () => process.exit());

process.on = (name, listener) => (name === 'message' ? process : subscribe(name, listener));
process.send = undefined;
process.parentPort = port;
process.versions.electron = 'stand-in';
