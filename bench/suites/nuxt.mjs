import fs from 'node:fs';
import path from 'node:path';
import { commitAll, copyOf, scratchFolder, write } from '../scratch.mjs';
import { archfreeze, printRow, timeInRounds } from '../timing.mjs';

const [COMPOSABLES, COMPONENTS] = [150, 850];

function composable(number) {
  return `export const LIMIT_${number} = ${number};
export function useThing${number}(id: string) {
  const state = useState(\`thing-\${id}\`, () => ({ count: 0, lines: [] as string[] }));
  const other = useThing${(number * 7 + 1) % COMPOSABLES}(id);
  return { state, total: computed(() => state.value.count + other.state.value.count) };
}
`;
}

/** One in twenty has a name that only the parser can tell from a declaration, as in the real apps that were counted. */
function component(number) {
  const [thing, child] = [number % COMPOSABLES, (number * 13 + 5) % COMPONENTS];
  return `<script setup lang="ts">
import { z } from 'zod';
const props = defineProps<{ id: string; title?: string }>();
// The first page is loaded at once.
const { state, total } = useThing${thing}(props.id);
const open = ref(${number % 20 === 0 ? `{ limit: LIMIT_${thing} }` : 'false'});
watch(total, (value) => console.log(z.number().parse(value)));
</script>

<template>
  <section class="panel" :class="{ open }" @click="open = !open">
    <h2>{{ title }}: {{ total }}</h2>
${`    <ul v-if="open"><li v-for="line in state.lines" :key="line">{{ line.trim() }}</li></ul>\n`.repeat(6)}\
    <Group${child % 40}Item${child} :id="id" />
  </section>
</template>
`;
}

function generateApp() {
  const root = scratchFolder();
  write(root, 'package.json', { dependencies: { nuxt: '^4.0.0', zod: '*' } });
  write(root, 'nuxt.config.ts', 'export default defineNuxtConfig({});\n');
  for (let n = 0; n < COMPOSABLES; n++) write(root, `app/composables/thing${n}.ts`, composable(n));
  for (let n = 0; n < COMPONENTS; n++)
    write(root, `app/components/group${n % 40}/Item${n}.vue`, component(n));
  return root;
}

/** The same files, with nothing left that says that they are a Nuxt app. */
function withoutNuxt(root) {
  const copy = copyOf(root);
  fs.rmSync(path.join(copy, 'nuxt.config.ts'));
  const manifest = fs.readFileSync(path.join(copy, 'package.json'), 'utf8');
  write(copy, 'package.json', manifest.replace(/"nuxt"\s*:/g, '"not-nuxt":'));
  return copy;
}

export function nuxt({ original }, rounds) {
  const isApp = original && fs.existsSync(path.join(original, 'nuxt.config.ts'));
  console.log(`\n${isApp ? original : 'A generated Nuxt app'}, against the same files without auto-imports`);
  const app = isApp ? copyOf(original) : generateApp();
  const plain = withoutNuxt(app);
  for (const root of [app, plain]) {
    write(root, 'diagrams/all.puml', '@startuml\n[All] <<./**>>\n@enduml\n');
    commitAll(root);
  }
  for (const [name, args] of Object.entries({ cached: [], '--no-cache': ['--no-cache'] })) {
    const times = timeInRounds(
      app,
      { app: archfreeze(args), plain: { ...archfreeze(args), cwd: plain } },
      rounds,
    );
    printRow(name, times.app, times.plain, 2);
  }
}
