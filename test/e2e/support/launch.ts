// Starts the built browser host, and says how to start the machine's own Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

export const launchOptions = () => ({
  executablePath: (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find((path) => existsSync(path)),
  // Without a graphics card only WebGL goes through SwiftShader: the page itself is far quicker painted in software.
  args: ['--enable-unsafe-swiftshader', '--disable-gpu', '--disable-quic', '--disable-background-networking'],
});

export interface Host {
  address: string;
  pid: number;
  stop(): Promise<void>;
}

/** `home` is the data folder. */
export async function startHost(home: string, ...options: string[]): Promise<Host> {
  const child = spawn(process.execPath, [CLI, '--browser', ...options], {
    env: { ...process.env, RINGWAVE_HOME: home },
  });
  const exited = once(child, 'exit');
  let output = '';
  const address = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => {
        const found = /(http:\/\/127\.0\.0\.1:\S+)\s/.exec((output += chunk));
        if (found) resolve(found[1]);
      });
    void exited.then(() => reject(new Error(`The browser host ended before it gave its address:\n${output}`)));
  });
  return {
    address,
    pid: child.pid ?? NaN,
    async stop() {
      child.kill();
      await exited;
    },
  };
}
