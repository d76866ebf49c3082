import type { Analysis } from '../../analysis/analysis.ts';
import { activeNodes } from '../../analysis/enabled-nodes.ts';
import type { Fault, Fix } from '../../source/finding.ts';
import { type KconfigValue, readKconfigFiles } from '../../zephyr/kconfig.ts';
import { optionThatIsOff } from '../drivers.ts';
import type { Rule } from '../rule.ts';

/** Apps commonly read these nodes themselves, and leave their drivers off. */
const WITHOUT_DRIVER = /^(?:fixed-partitions|gpio-leds|gpio-keys|pwm-leds|voltage-divider|current-sense-.*)$/;

export const driverOff: Rule = {
  code: 'project/driver-off',
  severity: 'warning',
  summary: 'A node is enabled, but the build has its driver switched off.',
  explanation:
    "A node only describes hardware. Its driver is built where Kconfig has both the driver's class, such as " +
    'CONFIG_SENSOR, and the driver itself on; otherwise code that uses the device does not link. This is judged by ' +
    'the .config of the last build, for the nodes that your own files add or set.',
  *check(analysis): Iterable<Fault> {
    if (!analysis.configuration.buildFolder) return;
    for (const node of activeNodes(analysis)) {
      if (!node.compatible || WITHOUT_DRIVER.test(node.compatible) || !analysis.isUserFile(node.span.file)) continue;
      // A block may be opened only to reach its children, as for partitions.
      if (![...node.properties.values()].some(({ syntax }) => analysis.isUserFile(syntax.span.file))) continue;
      const option = optionThatIsOff(analysis, node);
      if (!option) continue;
      const asked = readKconfigFiles(analysis.files, analysis.configuration.kconfigFiles).get(option);
      const cause = asked ?? analysis.kconfig().values.get(option);
      const isAskedFor = asked?.value === 'y';
      const advice = isAskedFor ? ' A .conf file asks for it: build again, and see what Kconfig says of it.' : '';
      yield {
        message: `${node.displayName} is enabled, but the last build has ${option} off, so it has no driver.${advice}`,
        span: node.span,
        node: node.path,
        related: cause ? [{ message: `${option} is ${isAskedFor ? 'asked for' : 'off'} here`, span: cause.span }] : [],
        fixes: isAskedFor ? [] : turnOnFixes(analysis, option, asked),
      };
    }
  },
};

function turnOnFixes(analysis: Analysis, option: string, asked: KconfigValue | undefined): Fix[] {
  const title = `Set ${option}=y`;
  if (asked && analysis.isUserFile(asked.span.file))
    return [{ title, edits: [{ span: asked.span, text: `${option}=y` }] }];
  const file = analysis.configuration.kconfigFiles.findLast(analysis.isUserFile);
  if (!file) return [];
  const { text } = analysis.lines(file);
  const ending = /\r\n/.test(text) ? '\r\n' : '\n';
  const line = `${text === '' || text.endsWith('\n') ? '' : ending}${option}=y${ending}`;
  return [{ title, edits: [{ span: { file, start: text.length, end: text.length }, text: line }] }];
}
