import { line, type Param, SERVER } from './format.js';

/** Each reply's number, and its usual text. The names are the specifications', without `RPL_` and `ERR_`. */
const NUMERICS = {
  WELCOME: ['001'],
  YOURHOST: ['002'],
  CREATED: ['003'],
  MYINFO: ['004'],
  ISUPPORT: ['005', 'are supported by this server'],
  UMODEIS: ['221'],
  LUSERCLIENT: ['251'],
  LUSERME: ['255'],
  LOCALUSERS: ['265'],
  GLOBALUSERS: ['266'],
  AWAY: ['301'],
  USERHOST: ['302'],
  ISON: ['303'],
  UNAWAY: ['305', 'You are no longer marked as being away'],
  NOWAWAY: ['306', 'You have been marked as being away'],
  WHOISUSER: ['311'],
  WHOISSERVER: ['312'],
  WHOISOPERATOR: ['313', 'is an admin'],
  ENDOFWHO: ['315', 'End of WHO list'],
  ENDOFWHOIS: ['318', 'End of /WHOIS list'],
  WHOISCHANNELS: ['319'],
  LISTSTART: ['321', 'Users  Name'],
  LIST: ['322'],
  LISTEND: ['323', 'End of /LIST'],
  CHANNELMODEIS: ['324'],
  CREATIONTIME: ['329'],
  WHOISACCOUNT: ['330', 'is logged in as'],
  NOTOPIC: ['331', 'No topic is set'],
  TOPIC: ['332'],
  TOPICWHOTIME: ['333'],
  WHOISBOT: ['335', 'is a bot'],
  INVITING: ['341'],
  VERSION: ['351'],
  WHOREPLY: ['352'],
  NAMREPLY: ['353'],
  ENDOFNAMES: ['366', 'End of /NAMES list'],
  ENDOFBANLIST: ['368', 'End of channel ban list'],
  ENDOFWHOWAS: ['369', 'End of WHOWAS'],
  INFO: ['371'],
  MOTD: ['372'],
  ENDOFINFO: ['374', 'End of INFO list'],
  MOTDSTART: ['375'],
  ENDOFMOTD: ['376', 'End of /MOTD command.'],
  TIME: ['391'],
  UNKNOWNERROR: ['400'],
  NOSUCHNICK: ['401', 'No such nick/channel'],
  NOSUCHCHANNEL: ['403', 'No such channel'],
  CANNOTSENDTOCHAN: ['404', 'Cannot send to channel'],
  TOOMANYCHANNELS: ['405'],
  WASNOSUCHNICK: ['406', 'There was no such nickname'],
  TOOMANYTARGETS: ['407', 'Too many targets'],
  NOORIGIN: ['409', 'No origin specified'],
  INVALIDCAPCMD: ['410', 'Invalid CAP command'],
  NORECIPIENT: ['411', 'No recipient given'],
  NOTEXTTOSEND: ['412', 'No text to send'],
  INPUTTOOLONG: ['417', 'Input line was too long'],
  UNKNOWNCOMMAND: ['421', 'Unknown command'],
  NOADMININFO: ['423', 'No administrative info available'],
  NONICKNAMEGIVEN: ['431', 'No nickname given'],
  ERRONEUSNICKNAME: ['432', 'Erroneous nickname'],
  NICKNAMEINUSE: ['433', 'Nickname is already in use'],
  USERNOTINCHANNEL: ['441', "They aren't on that channel"],
  NOTONCHANNEL: ['442', "You're not on that channel"],
  USERONCHANNEL: ['443', 'is already on channel'],
  NONICKCHANGE: ['447'],
  NOTREGISTERED: ['451', 'You have not registered'],
  NEEDMOREPARAMS: ['461', 'Not enough parameters'],
  ALREADYREGISTERED: ['462', 'You may not reregister'],
  PASSWDMISMATCH: ['464'],
  YOUREBANNEDCREEP: ['465'],
  UNKNOWNMODE: ['472', 'is unknown mode char to me'],
  INVITEONLYCHAN: ['473', 'Cannot join channel (+i)'],
  BANNEDFROMCHAN: ['474', 'Cannot join channel: you were removed from it'],
  BADCHANNELKEY: ['475', 'Cannot join channel (+k)'],
  BADCHANMASK: ['476', 'Bad channel name'],
  CHANOPRIVSNEEDED: ['482'],
  NOOPERHOST: ['491', 'Admins use the web client'],
  UMODEUNKNOWNFLAG: ['501', 'Unknown MODE flag'],
  USERSDONTMATCH: ['502', "Can't change mode for other users"],
  HELPNOTFOUND: ['524', 'No help available on this topic'],
  INVALIDKEY: ['525', 'Key is not well-formed'],
  CANNOTSENDTOUSER: ['531'],
  HELPSTART: ['704'],
  HELPTXT: ['705'],
  ENDOFHELP: ['706'],
  MONONLINE: ['730'],
  MONOFFLINE: ['731'],
  MONLIST: ['732'],
  ENDOFMONLIST: ['733', 'End of MONITOR list'],
  MONLISTFULL: ['734', 'Monitor list is full'],
  LOGGEDIN: ['900'],
  SASLSUCCESS: ['903', 'SASL authentication successful'],
  SASLFAIL: ['904', 'SASL authentication failed'],
  SASLTOOLONG: ['905', 'SASL message too long'],
  SASLABORTED: ['906', 'SASL authentication aborted'],
  SASLALREADY: ['907', 'You have already authenticated using SASL'],
  SASLMECHS: ['908', 'are available SASL mechanisms'],
} as const satisfies Record<string, readonly [string, string?]>;

export type Numeric = keyof typeof NUMERICS;

export interface Addressee {
  readonly nick: string;
}

export function numeric({ nick }: Addressee, name: Numeric, params: readonly Param[] = [], text?: string): string {
  const [code, usual]: readonly [string, string?] = NUMERICS[name];
  return line(SERVER, code, [nick, ...params], text ?? usual);
}

/** A standard reply. */
export function fail(command: string, code: string, context: readonly Param[], text: string): string {
  return line(SERVER, 'FAIL', [command, code, ...context], text);
}

/** Ends a command with this line. */
export class Refused extends Error {
  constructor(readonly reply: string) {
    super();
  }
}

export function refused(...reply: Parameters<typeof numeric>): Refused {
  return new Refused(numeric(...reply));
}
