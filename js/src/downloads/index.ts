import { bundle } from '../page/bundles.ts';
import { joinScope } from '../scope/index.ts';
import { download } from './download.ts';
import { holdFullLoad, isDownloading, setWaitingLoad } from './guard.ts';

joinScope();

bundle.downloads = { download, holdFullLoad, isDownloading, setWaitingLoad };
