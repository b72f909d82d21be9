// Piscina tries `require` first, and Node aborts the whole process if a thread is stopped while it requires an ES
// module. A deadline or a client that leaves can stop a thread at any moment, so the jobs are imported from here.
module.exports.run = import("./worker.js").then((worker) => worker.default);
