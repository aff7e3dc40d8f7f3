// Only this file's kind matters.
