// To run a part: `npx vitest run test/wire/behaviour -t '^python retry'`.
import { basicIds, targetsNamed } from '../registered.js'
import { describeBehaviour } from './suite.js'

for (const target of await targetsNamed(basicIds)) await describeBehaviour(target)
