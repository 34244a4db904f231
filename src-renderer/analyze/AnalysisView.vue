<script setup lang="ts">
import type { AnalysisRun } from '../../src-shared/work/analysis/analysis'
import { isGrouped, type GroupedRun } from '../../src-shared/work/analysis/groups'
import GroupsView from './result/GroupsView.vue'
import SingleView from './result/SingleView.vue'

defineProps<{ run: AnalysisRun | GroupedRun }>()
</script>

<template>
  <GroupsView v-if="isGrouped(run)" :run />
  <SingleView v-else :run />
</template>
