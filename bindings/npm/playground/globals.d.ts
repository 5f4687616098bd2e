/** `worker.js` with the package, as one script. The bundler puts it in. */
declare const WORKER_SOURCE: string;
