import { serveCrew } from '../threads/serve-crew';
import { emTrade, parsingTrade } from './trades';

serveCrew({ em: emTrade, parsing: parsingTrade });
