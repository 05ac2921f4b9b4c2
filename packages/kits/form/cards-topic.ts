import { CARDS_TOPIC, type CardMessages } from '../../protocol/index.js';
import { deviceTopic } from '../../runtime/index.js';

export const cardsTopic = deviceTopic<CardMessages>(CARDS_TOPIC);
