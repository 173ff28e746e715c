// A ViolationStore that keeps all rules in one JSON file. In the config: store: jsonStore('debt.json')
import fs from 'node:fs';

export function jsonStore(file) {
  const read = () => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {});
  return {
    load: (ruleId) => read()[ruleId],
    save(ruleId, entries) {
      // Written beside the file and renamed, so that a killed run loses nothing.
      fs.writeFileSync(`${file}.new`, `${JSON.stringify({ ...read(), [ruleId]: entries }, null, 2)}\n`);
      fs.renameSync(`${file}.new`, file);
    },
  };
}
