// Stands in for the optional packages that our dependencies look for, and do without.
throw Object.assign(new Error('This is not part of the single executable'), { code: 'MODULE_NOT_FOUND' });
