import { cpSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import which from 'which';
import { windowOn } from '../debug/support.ts';
import { needReference, needTools } from '../support/outside.ts';
import { smallZephyr } from '../support/small-workspace.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const ZEPHYRS_OWN = ['scripts/west-commands.yml', 'scripts/west_commands', 'scripts/pylib/build_helpers'];

/** It records its first build as Zephyr does, and compiles nothing, so that a build takes a moment. */
const APP = `cmake_minimum_required(VERSION 3.20)
project(app NONE)
set(ZEPHYR_BASE $ENV{ZEPHYR_BASE} CACHE PATH "")
set(APPLICATION_SOURCE_DIR \${CMAKE_SOURCE_DIR} CACHE PATH "")
set(APPLICATION_BINARY_DIR \${CMAKE_BINARY_DIR} CACHE PATH "")
if(EXISTS \${CMAKE_SOURCE_DIR}/lack)
  message(FATAL_ERROR "No module named 'jsonschema'")
endif()
foreach(name BOARD SHIELD SNIPPET)
  set(CACHED_\${name} "\${\${name}}" CACHE STRING "")
endforeach()
add_custom_target(say ALL \${CMAKE_COMMAND} -E echo "built <\${CACHED_BOARD}|\${CACHED_SHIELD}|\${CACHED_SNIPPET}|\${NOTE}>" VERBATIM)
`;

test("real west, with Zephyr's build command, builds after a failure, again, and with another shield", async (context) => {
  // Debian has no west, so its lack is no failure where every other tool is required.
  if (!which.sync('west', { nothrow: true })) context.skip('needs west');
  needTools(context, 'cmake', 'ninja');
  const reference = needReference(context);
  const top = temporaryFolder({
    ...smallZephyr('zephyr'),
    '.west/config': '[manifest]\npath = zephyr\n',
    'zephyr/west.yml': 'manifest: {projects: [], self: {west-commands: scripts/west-commands.yml}}',
    'app/prj.conf': '',
    'app/lack': '',
    'app/CMakeLists.txt': APP,
  });
  for (const path of [...ZEPHYRS_OWN, 'cmake/pristine.cmake'])
    cpSync(join(reference, path), join(top, 'zephyr', path), { recursive: true });
  const { call, printed } = await windowOn(join(top, 'app'));
  await call('bench.trust', { trusted: true });
  async function built() {
    printed.build = '';
    expect((await call('build.run', {})).outcome, printed.build).toBe('built');
    expect(printed.build).toContain('> west build');
    return /^built <(.*)>/m.exec(printed.build)?.[1];
  }

  await call('project.choose', { board: 'aged@2.1.0', snippets: ['chatty'] });
  await call('build.setArguments', { lines: ['-DNOTE=two words'] });
  expect((await call('build.run', {})).outcome).toBe('failed');
  rmSync(join(top, 'app/lack'));
  expect(await built()).toBe('aged@2.1.0/one||chatty|two words');
  expect(await built()).toBe('aged@2.1.0/one||chatty|two words');
  await call('project.choose', { shields: ['hat'] });
  expect(await built()).toBe('aged@2.1.0/one|hat|chatty|two words');
});
