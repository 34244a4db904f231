<script lang="ts">
// One for all rows: making a format costs more than drawing a row.
const days = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' })
const times = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' })
</script>

<script setup lang="ts">
import { formatDuration } from '../../src-shared/base/format'
import { parameterText, type Column, type Line } from './lines'
import RunHeadline from './RunHeadline.vue'

defineProps<{ line: Line; columns: Column[] }>()
const emit = defineEmits<{ star: [starred: boolean] }>()
const isSelected = defineModel<boolean>({ required: true })
</script>

<template>
  <tr :class="{ selected: isSelected }">
    <td class="star">
      <label><input v-model="isSelected" type="checkbox" :aria-label="`Select run ${line.id}`" /> {{ line.id }}</label>
      <button
        type="button"
        class="bare"
        :aria-label="`Star run ${line.id}`"
        :aria-pressed="line.starred"
        @click="emit('star', !line.starred)"
      >
        {{ line.starred ? '★' : '☆' }}
      </button>
    </td>
    <td>
      <a :href="`#/runs/${line.id}`" :title="line.name">{{ line.name }}</a>
      <small class="muted" :title="line.notes.slice(0, 400)">
        {{ line.kind }}
        <span v-for="tag in line.tags" :key="tag" class="badge">{{ tag }}</span>
        {{ line.notes && `· ${line.notes.slice(0, 100)}` }}
      </small>
    </td>
    <td><RunHeadline :line /></td>
    <td
      v-for="{ label } in columns"
      :key="label"
      class="number"
      :title="parameterText(line.parameters.get(label)?.value)"
    >
      {{ parameterText(line.parameters.get(label)?.value) }}
    </td>
    <td class="number">
      {{ days.format(new Date(line.created)) }}
      <small class="muted">{{ times.format(new Date(line.created)) }} · {{ formatDuration(line.seconds) }}</small>
    </td>
  </tr>
</template>

<style scoped>
td,
small {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
small {
  display: block;
}
a {
  text-decoration: none;
}
a:hover {
  text-decoration: underline;
}
.badge {
  margin-left: var(--space-1);
  padding-block: 0;
}
.selected {
  background: var(--tint);
}
.star {
  padding-right: 0;
}
.star button {
  float: right;
  width: 24px;
  margin-top: -2px;
  color: var(--muted);
  font-size: var(--large);
  outline-offset: -2px;
}
.star [aria-pressed='true'] {
  color: var(--warning);
}
</style>
