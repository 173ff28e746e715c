import { imports, uml } from './project.js';

export const HOSTILE_FILE =
  'src/domain/<img src=x onerror=alert(1)>&amp;`%0A,:"\'{0}[a](b)\n::error::\x1b[2J.ts';
export const HOSTILE_NAME = '</script><b onclick=alert(1)>&lt; \\N %date @team';
export const HOSTILE_RULE = 'r<&"`,:%>';

export const HOSTILE = {
  [`diagrams/${HOSTILE_RULE}.puml`]: uml(
    '[Web] <<src/web/**>>',
    `component "${HOSTILE_NAME}" <<src/domain/**>> as d`,
  ),
  'src/web/page.ts': '',
  [HOSTILE_FILE]: imports('../web/page'),
};
