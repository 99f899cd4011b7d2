// Stands in for `bindings`, the function by which better-sqlite3 finds its add-on.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- only CommonJS can be a function to `require`
module.exports = () => require('./add-on.js').loadAddOn('sqlite.node');
