import { adapt } from './support/adapt.ts';
import { on } from './support/events.ts';

adapt(
  () => Drupal.displace.offsets,
  () => {
    // Displace keeps its offsets on the root, where they would stay those of the last page.
    on('attach', () => {
      const { offsets } = Drupal.displace;
      if (Object.values(offsets).some(Boolean)) Drupal.displace(false);
      for (const [edge, offset] of Object.entries(offsets)) {
        const { style } = document.documentElement;
        const property = `--drupal-displace-offset-${edge}`;
        // An offset that a page script had measured goes with that page, and core only writes changes.
        if (offset) style.setProperty(property, `${offset}px`);
        else style.removeProperty(property);
      }
    });
  },
);
