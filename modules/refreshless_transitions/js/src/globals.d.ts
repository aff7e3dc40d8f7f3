declare const drupalSettings: {
  refreshlessTransitions?: { method: 'fade' | 'view_transition' };
};
