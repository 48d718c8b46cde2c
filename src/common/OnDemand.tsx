import { useEffect, useState, type ReactNode } from 'react';
import { FailedPage } from '../ui/ErrorBoundary';
import { useApp } from './appContext';
import type { LazyModule } from './feature';

interface Props {
  /** Define it outside any component, so that it stays the same function. */
  load: () => Promise<LazyModule>;
  /** Shown while the download keeps failing, in place of the usual error page. */
  ifFailed?: ReactNode;
}

/** Downloads a view and starts its sagas before it first renders. */
export function OnDemand({ load, ifFailed = <FailedPage /> }: Props) {
  const { addSagas } = useApp();
  const [result, setResult] = useState<{ load: Props['load']; module?: LazyModule }>();

  useEffect(() => {
    function download() {
      load().then(
        (module) => {
          addSagas(module);
          setResult({ load, module });
        },
        (error: unknown) => {
          console.error(error);
          setResult({ load });
          addEventListener('online', download, { once: true });
        },
      );
    }
    download();
    return () => removeEventListener('online', download);
  }, [load, addSagas]);

  if (result?.load !== load) return null;
  return result.module ? <result.module.default /> : ifFailed;
}
