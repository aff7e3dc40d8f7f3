import type { Plan } from './plan.ts';
import { SiteCheck } from './site-check.ts';

const container = document.querySelector('.refreshless-check');
const plan = (window.drupalSettings as { refreshlessCheck?: Plan } | undefined)?.refreshlessCheck;
if (container && plan) void new SiteCheck(container, plan).run();
