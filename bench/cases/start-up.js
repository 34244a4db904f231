export default { unit: 'commands', prepare: () => ({ args: ['list'], work: 1 }) }
