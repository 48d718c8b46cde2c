// Part of the engine. Projects import it by this path too.
export * from '../../session/ending/purge';
