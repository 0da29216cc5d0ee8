// The SDK lists the members of many ArkUI enums without values. These are the values that the engine
// gives them (jsEnumStyle.js of openharmony/arkui_ace_engine), where they are not the members' positions.
const dashed = (name) => name.replace(/(?<=[a-z])(?=[A-Z])/g, '-').toLowerCase();

const FROM_NAME = { Curve: dashed, FontWeight: dashed, PlayMode: dashed, RepeatMode: String };

const LISTED = {
  BorderStyle: { Solid: 0, Dashed: 1, Dotted: 2 },
  ButtonType: { Normal: 0, Capsule: 1, Circle: 2 },
  Color: {
    White: '#ffffffff',
    Black: '#ff000000',
    Blue: '#ff0000ff',
    Brown: '#ffa52a2a',
    Gray: '#ff808080',
    Green: '#ff008000',
    Grey: '#ff808080',
    Orange: '#ffffa500',
    Pink: '#ffffc0cb',
    Red: '#ffff0000',
    Yellow: '#ffffff00',
    Transparent: '#00000000',
  },
  DataPanelType: { Line: 0, Circle: 4 },
  FlexAlign: { Start: 1, Center: 2, End: 3, SpaceBetween: 6, SpaceAround: 7, SpaceEvenly: 8 },
  HorizontalAlign: { Start: 1, Center: 2, End: 3 },
  ImageFit: { Fill: 0, Contain: 1, Cover: 2, Auto: 3, None: 5, ScaleDown: 6 },
  ImageSize: { Contain: 0, Cover: 1, Auto: 2 },
  ItemAlign: { Auto: 0, Start: 1, Center: 2, End: 3, Stretch: 4, Baseline: 5 },
  NavigationType: { Push: 1, Replace: 2, Back: 3 },
  TextAlign: { Start: 0, Center: 1, End: 2 },
  VerticalAlign: { Top: 1, Center: 2, Bottom: 3 },
};

export function applyEngineValues(globals) {
  for (const [name, { values = {} }] of Object.entries(globals)) {
    for (const member of Object.keys(values)) {
      values[member] = FROM_NAME[name]?.(member) ?? LISTED[name]?.[member] ?? values[member];
    }
  }
}
