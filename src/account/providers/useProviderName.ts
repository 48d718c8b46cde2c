import { useApp } from '../../common/appContext';

export function useProviderName() {
  const { providers } = useApp().settings;
  return (id: string) => providers?.find((provider) => provider.id === id)?.name ?? id;
}
