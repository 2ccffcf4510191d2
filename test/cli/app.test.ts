import { expect, it } from 'vitest';
import { commandLine, eventually } from '../support/hosts';

it.skipIf(process.platform !== 'linux')(
  'says why it falls back to the browser host, and serves the window',
  async () => {
    const cli = commandLine();
    const { child, output, ended } = cli.start([], { DISPLAY: '', WAYLAND_DISPLAY: '' });
    await eventually(() => expect(output.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\w{32,}\n$/));
    expect(output.stderr).toContain('no display');
    const address = new URL(output.stdout);
    expect(await (await fetch(address)).text()).toContain('<title>Ringwave');

    const second = await cli.run('--browser', '--port', address.port);
    expect(second).toMatchObject({ status: 2, stderr: expect.stringMatching(/--port.*in use/) });

    // The output closes only when the solver's processes, which share it, have gone too.
    child.kill('SIGINT');
    expect((await ended).status).toBe(0);
  },
);
