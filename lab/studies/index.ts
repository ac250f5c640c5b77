import { gasserArbib } from './gasser-arbib';
import type { Study } from './study';

export const STUDIES: readonly Study[] = [gasserArbib];
