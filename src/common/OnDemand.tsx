import { useEffect, useState, type ReactNode } from 'react';
import { useApp } from './appContext';
import type { LazyModule } from './feature';

interface Props {
  /** Define it outside any component, so that it stays the same function. */
  load: () => Promise<LazyModule>;
  /** Shown if the download fails. Without it, the error boundary takes over. */
  ifFailed?: ReactNode;
}

/** Downloads a view and starts its sagas before it first renders. */
export function OnDemand({ load, ifFailed }: Props) {
  const { addSagas } = useApp();
  const [result, setResult] = useState<{
    load: Props['load'];
    module?: LazyModule;
    cause?: unknown;
  }>();

  useEffect(() => {
    load().then(
      (module) => {
        addSagas(module);
        setResult({ load, module });
      },
      (cause: unknown) => setResult({ load, cause }),
    );
  }, [load, addSagas]);

  if (result?.load !== load) return null;
  if (result.module) return <result.module.default />;
  if (ifFailed !== undefined) return ifFailed;
  throw new Error('A part of the app could not be loaded.', { cause: result.cause });
}
