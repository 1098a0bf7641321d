/** The declaration is run here, where it cannot touch the page and can be stopped. */
import { answer } from './report.js'

addEventListener('message', ({ data }) => postMessage(answer(data)))
postMessage('ready')
