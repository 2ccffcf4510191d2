// The entry of each worker thread.
import { createJobs } from '../operators/jobs';
import { serveJobs } from './threads';

serveJobs(createJobs);
