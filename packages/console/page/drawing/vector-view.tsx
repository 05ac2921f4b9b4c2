import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { encode } from 'uqr';
import type { Vector, VectorPath } from '../../../protocol/index.js';

/** A paint may also be a URL, which an app must not give. */
const paint = (color: string | undefined): string =>
  color !== undefined && /^[\w\s#%.,()-]+$/.test(color) && !/url/i.test(color) ? color : 'none';

function PathView({ data, fill, stroke, ...line }: VectorPath): VNode {
  const style = {
    fill: paint(fill),
    stroke: paint(stroke),
    fillOpacity: line.fillOpacity?.toString(),
    strokeOpacity: line.strokeOpacity?.toString(),
    strokeWidth: line.strokeWidth?.toString(),
    strokeLinecap: line.strokeLinecap,
    strokeLinejoin: line.strokeLinejoin,
    strokeMiterlimit: line.strokeMiterlimit?.toString(),
    strokeDasharray: line.strokeDasharray,
    strokeDashoffset: line.strokeDashoffset?.toString(),
  };
  return <path d={data} style={style} />;
}

function CodeView({ text, color, opacity }: NonNullable<Vector['code']>): VNode {
  const { size, path } = useMemo(() => {
    const code = encode(text, { border: 0 });
    const cells = code.data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
    return { size: code.size, path: cells.join('') };
  }, [text]);
  return (
    <svg viewBox={`0 0 ${size} ${size}`} shape-rendering="crispEdges" role="img" aria-label={text}>
      <PathView data={path} fill={color} fillOpacity={opacity} />
    </svg>
  );
}

/** It lies inside the padding of its node. */
export function VectorView({ paths, code }: Vector): VNode {
  return (
    <div class="ui-figure">
      {code?.text ? (
        <CodeView {...code} />
      ) : (
        <svg>
          {paths.map((path) => (
            <PathView {...path} />
          ))}
        </svg>
      )}
    </div>
  );
}
