import { aroundAttach } from './support/behaviors.ts';

// On each attach, CKEditor's form unbinds all filter checkboxes, and binds only
// those in the context. A streamed block, which comes last, has none.
aroundAttach('filterStatus', (attach) => {
  attach(document);
});
