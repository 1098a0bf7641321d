export {
  dateTimeZone,
  duration,
  instant,
  localDate,
  localDateTime,
  localTime,
  offsetDateTime,
  period,
  zonedDateTime,
} from './codecs.js'
