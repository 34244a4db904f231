// Gives a Node child process the face of an Electron utility process, then loads the entry named in its arguments.
import { EventEmitter } from 'node:events'
import { pathToFileURL } from 'node:url'

const send = process.send.bind(process)
const port = Object.assign(new EventEmitter(), { postMessage: (message) => void send(message) })
const early = []
process.send = undefined
process.parentPort = port
process.on('message', (data) => port.emit('message', { data, ports: [] }) || early.push(data))
port.once('newListener', () => queueMicrotask(() => early.forEach((data) => port.emit('message', { data, ports: [] }))))
await import(pathToFileURL(process.argv[2]))
