export const progressBarClass = 'refreshless-document-progress-bar';
