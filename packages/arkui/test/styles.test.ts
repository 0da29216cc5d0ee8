import { expect, test } from 'vitest';
import { buttons, entry, open } from './support.ts';

const STRICT = { strict: true };
const fromKit = (names: string) => `import { ${names} } from '@kit.ArkUI';\n`;

test('values that only describe a style need no stand-in', async () => {
  const { screen } = await open(
    fromKit('curves, matrix4, font, CircleShape') +
      entry(
        `aboutToAppear() { font.registerFont({ familyName: 'a', familySrc: 'a.ttf' }); }`,
        `Swiper() { Text('a') }.indicator(DotIndicator.dot().left(1).color(Color.Red))
           .transition(TransitionEffect.OPACITY.combine(TransitionEffect.scale({ x: 0 })).animation({ curve: curves.springMotion() }))
           .transform(matrix4.identity().rotate({ angle: 1 }).copy())
           .clipShape(new CircleShape().width(1)).width(LayoutPolicy.matchParent)`,
      ),
    {},
    STRICT,
  );
  expect(screen.texts).toEqual(['a']);
});

test('reading a result back from such a value is still reported', async () => {
  const code = 'matrix4.identity().transformPoint([1, 1]); curves.springMotion().interpolate(0.5);';
  const { device } = await open(fromKit('curves, matrix4') + entry(`aboutToAppear() { ${code} }`, ''));
  expect(device.unsimulated).toEqual([
    '@ohos.matrix4.Matrix4Transit.transformPoint',
    '@ohos.curves.ICurve.interpolate',
  ]);
});

test('a modifier gives its attributes to the component, and again when it changes', async () => {
  const { screen } = await open(
    `${fromKit('TextModifier, AttributeUpdater')}
     class Title extends TextModifier { large() { return this.fontSize(30); } }
     class Updater extends AttributeUpdater<TextAttribute> { initializeModifier(text) { text.fontSize(1); } }
     @Component struct Copy { @Prop look: Title; build() { Text('copy').attributeModifier(this.look) } }
     ${entry(
       '@State look: Title = new Title().large(); updater = new Updater();',
       `Copy({ look: this.look }); Text('updated').attributeModifier(this.updater)
        ${buttons({ shrink: 'this.look.fontSize(10); this.updater.attribute.fontSize(2)' })}`,
     )}`,
    {},
    STRICT,
  );
  const sizes = () => ['copy', 'updated'].map((text) => screen.find(text).attribute('fontSize'));
  expect(sizes()).toEqual([30, 1]);
  await screen.click('shrink');
  expect(sizes()).toEqual([10, 2]);
});

test('lengths, colours and curves can be read back', async () => {
  const code = `console.info(LengthMetrics.vp(4).value, LengthMetrics.percent(1).unit, ColorMetrics.numeric(0x102030).color);
    console.info(ColorMetrics.resourceColor('#80ff0000').alpha, ColorMetrics.resourceColor($r('app.color.ink')).blue);
    console.info(curves.initCurve(Curve.EaseInOut).interpolate(0.5).toFixed(3), curves.stepsCurve(4, true).interpolate(0.6));`;
  const { newLogs } = await open(
    fromKit('curves, LengthMetrics, ColorMetrics') + entry(`aboutToAppear() { ${code} }`, ''),
    { main: { 'resources/base/element/color.json': { color: [{ name: 'ink', value: '#000007' }] } } },
    STRICT,
  );
  expect(newLogs()).toEqual(['4 3 rgba(16, 32, 48, 1)', '128 7', '0.500 0.5']);
});

test('an animator has frames on the virtual clock, and can pause and turn round', async () => {
  const { device, screen, newLogs } = await open(
    entry(
      `@State x: number = 0;
       animator = this.getUIContext().createAnimator({ duration: 160, easing: 'linear', iterations: 1, begin: 0, end: 10 });
       aboutToAppear() {
         this.animator.onFrame = (x) => { this.x = Math.round(x); };
         this.animator.onFinish = () => console.info('finished');
         this.animator.play();
       }`,
      `Text(String(this.x))
       ${buttons({ pause: 'this.animator.pause()', reverse: 'this.animator.reverse()' })}`,
    ),
    {},
    STRICT,
  );
  await device.advance(48);
  await screen.click('pause');
  await device.advance(1000);
  expect([screen.texts, newLogs()]).toEqual([['3'], []]);
  await screen.click('reverse');
  await device.advance(16);
  expect(screen.texts).toEqual(['2']);
  await device.advance(32);
  expect([screen.texts, newLogs()]).toEqual([['0'], ['finished']]);
});

test('the animation attribute finishes after a change of an attribute before it', async () => {
  const { device, screen, newLogs } = await open(
    entry(
      '@State before: number = 0; @State after: number = 0;',
      `Text().opacity(this.before).animation({ duration: 500, onFinish: () => console.info('done') }).width(this.after)
       ${buttons({ before: 'this.before++', after: 'this.after++' })}`,
    ),
  );
  await screen.click('after');
  await device.advance(1000);
  await screen.click('before');
  await device.advance(499);
  expect(newLogs()).toEqual([]);
  await device.advance(1);
  expect(newLogs()).toEqual(['done']);
});

test('breakpoints follow the window', async () => {
  const { device, screen, newLogs } = await open(
    entry(
      '@Env(SystemProperties.BREAK_POINT) breakpoint: ESObject;',
      `Text(this.breakpoint.widthBreakpoint + ' ' + this.getUIContext().getWindowHeightBreakpoint())
       GridRow() {}.onBreakpointChange((name) => console.info(name))`,
      '@ComponentV2',
    ),
    {},
    STRICT,
  );
  expect([screen.texts, newLogs()]).toEqual([['1 2'], ['sm']]);
  await device.updateConfiguration({ direction: 'horizontal' });
  expect([screen.texts, newLogs()]).toEqual([['2 0'], ['md']]);
});
