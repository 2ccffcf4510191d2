// The entry of each worker thread.
import { createJobs } from '../operators/rings/jobs';
import { serveJobs } from '../backend/threads';

serveJobs(createJobs);
