import { expect, test } from 'vitest';
import { overlayChange } from '../../../core/edits/overlay.ts';
import { projectOf } from '../../support/analysis.ts';
import { textAfter } from '../../support/changes.ts';

const EDITED = '/app/sysbuild/boot.overlay';

function bootloader() {
  return projectOf({
    board: '/ { a: a { }; b: b { }; };',
    files: {
      '/app/sysbuild.cmake': 'ExternalZephyrProject_Add(APPLICATION boot SOURCE_DIR /zephyr/boot)',
      '/zephyr/boot/app.overlay': '&a { status = "disabled"; };\n',
    },
    choices: { image: 'boot' },
  });
}

const disabled = ({ devicetree }) => devicetree.devices.nodes.filter((node) => !node.enabled).map(({ name }) => name);

test("the first edit to an image that is not the user's keeps the image's own overlay", () => {
  const project = bootloader();
  const before = project.analysis();
  const change = overlayChange(before, 'Disable b', (overlay) =>
    overlay.setEnabled(before.devicetree.devices.byLabel('b'), false),
  );
  const text = textAfter(before, change, EDITED);
  expect(text).toBe('#include "../../zephyr/boot/app.overlay"\n\n&b {\n\tstatus = "disabled";\n};\n');
  project.setBuffer(EDITED, text);
  expect([disabled(project.analysis()), project.analysis().findings()]).toEqual([['a', 'b'], []]);
});

test('an overlay that is typed in its place is told what it displaces, and offered the include', () => {
  const project = bootloader();
  project.setBuffer(EDITED, '&b { status = "disabled"; };\n');
  const [finding] = project.analysis().findings();
  expect([disabled(project.analysis()), finding.code, finding.file]).toEqual([
    ['b'],
    'project/ignored-overlay',
    EDITED,
  ]);
  project.setBuffer(EDITED, textAfter(project.analysis(), finding.fixes[0], EDITED));
  expect([disabled(project.analysis()), project.analysis().findings()]).toEqual([['a', 'b'], []]);
});
