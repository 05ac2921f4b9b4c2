export enum MatchPattern {
  EQUALS = 0,
  CONTAINS = 1,
  STARTS_WITH = 2,
  ENDS_WITH = 3,
  REG_EXP = 4,
  REG_EXP_ICASE = 5,
}

export enum WindowMode {
  FULLSCREEN = 0,
  PRIMARY = 1,
  SECONDARY = 2,
  FLOATING = 3,
}

export enum ResizeDirection {
  LEFT = 0,
  RIGHT = 1,
  UP = 2,
  DOWN = 3,
  LEFT_UP = 4,
  LEFT_DOWN = 5,
  RIGHT_UP = 6,
  RIGHT_DOWN = 7,
}

export enum DisplayRotation {
  ROTATION_0 = 0,
  ROTATION_90 = 1,
  ROTATION_180 = 2,
  ROTATION_270 = 3,
}

export enum UiDirection {
  LEFT = 0,
  RIGHT = 1,
  UP = 2,
  DOWN = 3,
}

export enum MouseButton {
  MOUSE_BUTTON_LEFT = 0,
  MOUSE_BUTTON_RIGHT = 1,
  MOUSE_BUTTON_MIDDLE = 2,
}
