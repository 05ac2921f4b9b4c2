export const BUNDLE = 'org.softbus.cast';

/** Takes the change as an int, and replies with the new volume as an int. */
export const CHANGE_VOLUME = 1;
