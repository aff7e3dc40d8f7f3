// Colorbox calls a function that jQuery 4 has dropped.
jQuery.isFunction ??= (value) => typeof value === 'function';
