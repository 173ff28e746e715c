import { Copy } from '../adoption/copy.mjs';
import { archfreeze, BIN, printRow, timeInRounds } from '../timing.mjs';

/** The commands that read the last 200 commits. The folder must be a git repository with that many. */
export function history({ original }, rounds) {
  if (!original) throw new Error('The suite "history" needs a folder that is a git repository.');
  console.log('\nCommands that read 200 commits, without the cache, against a check without it');
  const copy = new Copy(original, BIN);
  copy.startAt(copy.git(['rev-parse', 'HEAD']).trim());
  const uncached = (args) => archfreeze([...args, '--no-cache']);
  const times = timeInRounds(
    copy.root,
    { check: uncached([]), replay: uncached(['replay']), init: uncached(['init', '--dry-run']) },
    rounds,
  );
  printRow('check', times.check, times.check);
  printRow('replay', times.replay, times.check, 10);
  printRow('init', times.init, times.check, 12);
}
