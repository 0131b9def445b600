### Spanish. Machine-translated from English; it has not been checked by a native speaker.
###
### The pages under /account.

settings-navigation = Configuración de la cuenta
menu-profile = Perfil
menu-security = Seguridad
menu-developer = Desarrollo
menu-two-factor = Dos factores
settings-email = Correo
account-title = Cuenta
account-lead = Cómo inicias sesión en { $site }.
account-none = Sin definir
account-password-set = Definida
account-pending = Falta que confirmes { $email }

email-title = Cambiar dirección
email-lead = Tu dirección es { $email }. Seguirá vigente hasta que confirmes una nueva.
email-button = Enviar enlace de confirmación
email-pending-title = Pendiente de confirmación
email-pending = Abre el enlace que enviamos a { $email } para completar el cambio.
email-resend = Reenviar el enlace
email-cancel = Cancelar el cambio
email-finish-title = Confirma tu nueva dirección
email-finish-lead = Cuando confirmes, la cuenta usará:
email-finish-password = Contraseña de la cuenta
email-finish-hint = Si no pediste este cambio, cierra esta página.
email-finish-button = Confirmar la nueva dirección
email-finish-by-link = Iniciar sesión con la dirección anterior
flash-email-link-sent = Estamos enviando un mensaje a la nueva dirección.
flash-email-cancelled = Se canceló el cambio. Tu dirección sigue igual.
flash-email-changed = Se cambió tu dirección de correo y se cerró la sesión en tus otros dispositivos.

username-change = Cambiar nombre de usuario
username-add = Agregar nombre de usuario
username-lead = Puedes usarlo para iniciar sesión en lugar de tu dirección de correo.
username-button = Guardar nombre de usuario
flash-username-changed = Se guardó tu nombre de usuario.

password-change = Cambiar contraseña
password-add = Agregar contraseña
password-lead = Al guardar una nueva contraseña, se cierra tu sesión en los demás dispositivos.
password-revoke-tokens = Revocar también todos mis tokens de API
password-button = Guardar contraseña
flash-password-changed = Se guardó tu nueva contraseña y se cerró la sesión en tus otros dispositivos.

## API tokens

tokens-title = Tokens de API
tokens-lead = Un token permite que un script u otro programa actúe en tu nombre. Trátalo como una contraseña.
token-new-title = Tu nuevo token
token-new-lead = Cópialo ahora. Solo se muestra esta vez.
token-try = Para probarlo:
token-copy = Copiar token
token-copy-command = Copiar comando
copied = Copiado
token-id = ID
token-created = Creación
token-last-used = Último uso
token-never-used = Nunca
token-expires = Vence
token-expired = Venció
token-replace = Reemplazar
token-revoke = Revocar
token-create-title = Crear un token
token-name-label = Nombre
token-name-hint = Para qué sirve, como “copia de seguridad nocturna”.
token-scopes-label = Permisos
token-expiry-label = Vence en
token-org-label = Organización
token-org-any = Todas las mías
token-create-button = Crear token
flash-token-revoked = Se revocó el token.

## Notifications

notifications-title = Notificaciones
notifications-lead = Elige qué enviamos a { $email }.
notifications-link-lead = Elige qué enviamos a la dirección que recibió este enlace.
notifications-legend = Recibir correos sobre
topic-new_device = Inicios de sesión desde un dispositivo nuevo
topic-token_expiry = Tokens de API que están por vencer
notifications-always = Siempre enviamos los enlaces que pides y los avisos de contraseñas, direcciones o tokens nuevos.
notifications-button = Guardar
flash-notifications-saved = Se guardaron tus preferencias.

## The picture

picture-title = Imagen
picture-lead = La enderezamos, la reducimos y quitamos los datos ocultos, como el lugar donde se tomó.
picture-current = Tu imagen
picture-none = Sin imagen
picture-label = Elige una imagen
picture-hint = JPEG, PNG o WebP, de hasta 15 MB y 50 megapíxeles.
picture-button = Subir
picture-remove = Quitar la imagen
picture-qr = Código QR del enlace para tu teléfono
picture-phone-title = O usa tu teléfono
picture-phone-lead = Escanea este código para subir una imagen sin iniciar sesión. Funciona durante { $lifetime }.
picture-phone-link = Abrirlo como enlace
picture-refresh = Ver si llegó la imagen
picture-link-title = Sube una imagen
picture-link-lead = Será la imagen de la cuenta { $name }.
picture-link-lead-unnamed = Será la imagen de la cuenta cuyo código escaneaste.
picture-done-title = Se guardó tu imagen
picture-done-lead = Puedes cerrar esta página y volver a tu equipo.
flash-picture-saved = Se guardó tu imagen.
flash-picture-removed = Se quitó tu imagen.

## Connections

connections-title = Conexiones
connections-lead = Cuentas de otros sitios con las que puedes iniciar sesión.
connections-none = Este sitio no ofrece ninguna.
connected-as = Conectado como { $name }
not-connected = Sin conectar
connect-button = Conectar
disconnect-button = Desconectar
flash-connected = Se conectó la cuenta. Ya puedes iniciar sesión con ella.
flash-disconnected = Se desconectó la cuenta.

## Sessions

sessions-title = Sesiones
sessions-lead = Dónde tienes la sesión iniciada. Si no reconoces alguna, ciérrala y cambia tu contraseña.
session-this-one = Esta sesión
session-client = Aplicación
session-address = Dirección de red
session-first-seen = Primera actividad
session-last-seen = Última actividad
session-end = Cerrar
sessions-more = Más sesiones
sessions-end-others = Cerrar las demás sesiones
flash-sessions-ended = Listo. Las sesiones que no aparecen aquí están cerradas.

## Your data

data-title = Tus datos
export-link = Descargar tus datos
delete-title = Eliminar cuenta
delete-lead = Se eliminará tu cuenta con todo lo que contiene, de inmediato y para siempre.
delete-button = Eliminar mi cuenta
flash-deleted = Se eliminó tu cuenta.

undo-title = Recupera tu cuenta
undo-lead = Esto cierra todas las sesiones. Quita todos los tokens de API, las llaves de acceso y las conexiones con otros sitios, y también el segundo factor o el nombre de usuario que se hayan puesto después del cambio. Podrás volver a añadir los tuyos. La cuenta vuelve a:
undo-button = Deshacer el cambio
flash-undone = La cuenta vuelve a tener su dirección anterior y se cerraron las demás sesiones.
remainders-title = Si otra persona tuvo tu cuenta, revisa también esto:
recovered-not-signed-in = No se pudo iniciar tu sesión. { $reason }
lock-offer = ¿Configuró otra persona el segundo factor?
lock-offer-lead = En ese caso, bloquea la cuenta. Se cierran todas las sesiones, sus tokens e invitaciones dejan de valer y nadie puede entrar, ni siquiera tú. Avisamos a quienes gestionan { $site }, que pueden devolvértela.
lock-offer-button = Bloquear la cuenta
locked-by-link = La cuenta está bloqueada y se cerraron todas las sesiones. Contacta con quienes gestionan { $site } para recuperarla.

## Activity

activity-title = Actividad
activity-lead = Lo que ha pasado en tu cuenta desde hace { $time }.
nothing-yet = Aún no hay nada.
older = Anteriores
by-an-admin = por un administrador
event-confirmed = Se confirmó la dirección
event-signed_in-password = Se inició sesión con la contraseña
event-signed_in-link = Se inició sesión con un enlace enviado por correo
event-signed_in-provider = Se inició sesión con { $provider }
event-signed_out = Se cerró la sesión
event-session_ended = Se cerró una sesión
event-other_sessions_ended = Se cerraron las demás sesiones
event-wrong_password = Se probó una contraseña incorrecta
event-pause_lifted = Se quitó la pausa por contraseñas incorrectas
event-password_set = Se creó una contraseña
event-password_changed = Se cambió la contraseña
event-password_reset = Se restableció la contraseña
event-username_changed = El nombre de usuario cambió a { $to }
event-email_change_requested = Se pidió cambiar la dirección a { $to }
event-email_change_cancelled = Se canceló un cambio de dirección
event-email_changed = Se cambió la dirección de { $from } a { $to }
event-email_change_undone = Se revirtió la dirección de { $from } a { $to }
event-token_created = Se creó el token de API “{ $name }”
event-token_revoked = Se revocó el token de API “{ $name }”
event-picture_changed = Se cambió la imagen
event-connected = Se conectó { $provider }
event-disconnected = Se desconectó { $provider }
event-create = Se creó la cuenta { $id }
event-create-admin = Se creó la cuenta { $id } con rol de administrador
event-invite = Se invitó a la cuenta { $id }
event-lock = Se bloqueó la cuenta { $id }
event-unlock = Se desbloqueó la cuenta { $id }
event-sign-out = Se cerraron todas las sesiones de la cuenta { $id }
event-send-reset = Se envió a la cuenta { $id } un enlace para restablecer la contraseña
event-promote = La cuenta { $id } recibió el rol de administrador
event-demote = La cuenta { $id } ya no tiene el rol de administrador
event-delete = Se eliminó la cuenta { $id }
event-edit = Se modificó la cuenta { $id }
event-sign-in-link = Se creó un enlace de acceso para la cuenta { $id }
event-create-key = Se creó la clave de servicio «{ $name }»
event-revoke-key = Se revocó la clave de servicio «{ $name }»
event-roles_changed = Los roles son ahora: { $roles }
event-terms_accepted = Se aceptaron las condiciones (versión { $version })
event-retry-mail = Se reenvió el correo { $id }
event-retry-all-mail = Se reenviaron todos los correos que habían fallado
event-signed_in-host = { $site } inició la sesión
event-profile_changed = Se cambió el perfil

## Language

language-title = Idioma
language-label = El idioma de estas páginas y de tus correos
language-of-browser = El mismo que mi navegador
language-button = Guardar idioma
flash-language-saved = Tu idioma está guardado.

## Imported accounts

token-imported = Token importado
event-signed_in-rails = La sesión siguió abierta al cambiar el sistema de acceso
landing-locked-title = Desbloquea tu cuenta
landing-locked-lead = Tu cuenta se bloqueó tras demasiadas contraseñas incorrectas. Continúa para desbloquearla.
flash-unlocked = Tu cuenta está desbloqueada. Ya puedes iniciar sesión.

## Second factors

factor-required = Tu cuenta necesita la autenticación de dos factores. Configúrala para continuar.
two-step-label = Autenticación de dos factores
two-step-on = Activado
two-step-off = Desactivado
two-step-manage = Gestionar los dos factores
totp-title = App de autenticación
totp-lead = Autenticación de dos factores: si la activas, iniciar sesión también pedirá un código de una app de tu teléfono.
totp-scan = 1. Escanéalo con tu app
totp-qr = Código QR para tu app de autenticación
totp-or-type = O escribe en ella esta clave:
totp-copy = Copiar clave
totp-open = Abrir en una app de este dispositivo
totp-prove = 2. Escribe el código que muestra
totp-turn-on = Activar
totp-turn-off = Desactivar
totp-on-since = Está activada desde el { $date }.
flash-totp-on = Tu app de autenticación está activada y se cerró la sesión en los demás dispositivos.
flash-totp-off = Tu app de autenticación está desactivada.
codes-title = Códigos de recuperación
codes-lead = Si pierdes tu teléfono o tu llave de acceso, cada uno de estos códigos los sustituye una vez.
codes-save = Guárdalos ahora. No se volverán a mostrar.
codes-download = Descargar
codes-done = Ya los guardé
codes-file-heading = Códigos de recuperación de { $email } en { $site }. Cada uno sirve una vez.
codes-left = Códigos sin usar: { $count }
codes-replace = Reemplazarlos todos
flash-codes-replaced = Tus códigos anteriores ya no sirven.
passkeys-title = Llaves de acceso
passkeys-lead = Una llave de acceso inicia tu sesión con tu huella, tu cara o el PIN del dispositivo.
passkey-second-only = Solo segundo factor
passkeys-unavailable = Para añadir una llave de acceso necesitas un navegador reciente con JavaScript.
passkey-add = Añadir una llave de acceso
passkey-instead = Añadir mejor una llave de acceso
passkey-first = Desde entonces no bastará con una contraseña o un enlace por correo. Recibirás códigos de recuperación por si pierdes la llave.
passkey-name-label = Nombre
passkey-name-hint = Para distinguirla de otras, por ejemplo «Portátil del trabajo».
passkey-unnamed = Llave de acceso
passkey-rename = Cambiar nombre
passkey-save-name = Guardar nombre
passkey-remove = Quitar
flash-passkey-added = Tu llave de acceso está añadida y se cerró la sesión en los demás dispositivos.
flash-passkey-renamed = El nombre está guardado.
flash-passkey-removed = Se quitó la llave de acceso. También puedes borrarla de tu dispositivo.
event-signed_in-passkey = Se inició sesión con una llave de acceso
event-app_added = Se activó una app de autenticación
event-app_removed = Se desactivó la app de autenticación
event-passkey_added = Se añadió la llave de acceso «{ $name }»
event-passkey_removed = Se quitó la llave de acceso «{ $name }»
event-recovery_codes_replaced = Se reemplazaron los códigos de recuperación
event-recovery_code_used = Se usó un código de recuperación
event-wrong_code = Se dio un código de dos factores incorrecto
event-remove-factors = Se quitaron los segundos factores de la cuenta { $id }
event-locked_by_link = Se bloqueó la cuenta con un enlace enviado a { $from }
event-give-back = Se devolvió la cuenta { $id } a su titular
event-after-restore = Tras una restauración se anularon todas las sesiones, los tokens y las claves de servicio

## What an operator did, to the owner and as the answer to it

operated-create = Se creó esta cuenta
operated-create-admin = Se creó esta cuenta con rol de administrador
operated-invite = Se envió una invitación
operated-edit = Se modificó esta cuenta
operated-sign-in-link = Se creó un enlace de acceso
operated-lock = Se bloqueó esta cuenta
operated-unlock = Se desbloqueó esta cuenta
operated-sign-out = Se cerraron todas las sesiones de esta cuenta
operated-send-reset = Se envió un enlace para restablecer la contraseña
operated-promote = Esta cuenta recibió el rol de administrador
operated-demote = Esta cuenta ya no tiene el rol de administrador
operated-remove-factors = Se quitaron los segundos factores
operated-give-back = Se devolvió esta cuenta a su titular

## Profile fields and terms

profile-title = Tus datos
save-button = Guardar
flash-profile-saved = Tus datos se han guardado.
field-optional = (opcional)
field-choose = Elige…
field-missing = Rellena este campo.
field-unticked = Marca esta casilla para continuar.
field-too-long = Usa como máximo { $max } caracteres.
field-not-text = Escribe una sola línea de texto.
field-not-a-flag = Debe ser verdadero o falso.
field-not-a-choice = Elige una de las opciones.
field-unknown = El sitio no tiene ese campo de perfil.
terms-title = Condiciones de uso
terms-lead = Para continuar, acepta las condiciones actuales de { $site }.
terms-accept = Acepto las condiciones de uso.
terms-read = Leerlas en una pestaña nueva
terms-unaccepted = Acepta las condiciones actuales para continuar.

## Allowed apps

apps-title = Aplicaciones
apps-lead = Las aplicaciones en las que has entrado con esta cuenta.
apps-remove = Quitar el acceso
flash-app-access-removed = La aplicación ya no tiene acceso.
no-such-app = Esa aplicación no existe o no se puede cambiar aquí.
event-access_granted = Se dio acceso a { $name }
event-access_removed = Se quitó el acceso a { $name }
event-create-app = Se registró la aplicación «{ $name }»
event-replace-app-secret = La aplicación «{ $name }» tiene un secreto nuevo
event-delete-app = Se eliminó la aplicación «{ $name }»

## Organisations

no-such-org = Esa organización no existe o no perteneces a ella.
no-such-member = No existe ese miembro o esa invitación.
org-name-bad = Escribe un nombre de una línea, de 100 caracteres como máximo.
slug-bad = Usa de 2 a 40 letras, cifras y guiones, con al menos una letra.
slug-taken = Otra organización tiene ese nombre corto.
too-many-orgs = Ya tienes tantas organizaciones como puede tener una cuenta.
org-full = Esta organización ya tiene tantos miembros como puede tener.
no-role = Elige al menos un rol.
beyond-own-rights = Tu rol en esta organización no lo permite.
last-owner = Una organización se quedaría sin propietario. Traspásala o elimínala antes.
member-already = Esa dirección ya es de un miembro.
too-many-invitations = Hoy se han enviado demasiadas invitaciones. Inténtalo mañana.
invited-someone-else = Esta invitación es para otra dirección. Cambia a la cuenta que la tiene.
no-orgs = Este sitio no tiene organizaciones. Se activan con orgs.create.
orgs-title = Organizaciones
orgs-search = Buscar
org-create = Crear una organización
org-name-label = Nombre
org-slug-label = Nombre corto
org-slug-hint = Aparece en los enlaces. Déjalo vacío para usar el nombre.
org-slug-change-hint = Si lo cambias, los enlaces con el anterior dejan de funcionar.
org-owner-label = Dirección o nombre de usuario del propietario
flash-org-created = La organización está lista. Ahora invita a sus miembros.
org-settings-link = Ajustes de esta organización
org-invite-title = Invitar a alguien
org-role-label = Rol
org-add-button = Añadir sin preguntar
org-members-title = Miembros
org-member-change = Cambiar
org-hand-over = Traspasar la organización
org-member-remove = Quitar
org-invitations-title = Invitaciones pendientes
org-withdraw = Retirar
org-leave = Salir de esta organización
org-leave-lead = Para volver necesitarás una invitación nueva.
org-delete = Eliminar esta organización
org-delete-lead = Todos los miembros pierden el acceso y conservan sus cuentas. No se puede deshacer.
org-event-org-created = Se creó { $name }
org-event-org-changed = Pasó a llamarse { $name }
org-event-member-added = { $name } se unió como { $roles }
org-event-member-changed = { $name } es ahora { $roles }
org-event-member-removed = { $name } ya no es miembro
org-event-invitation-created = Se invitó a { $name } como { $roles }
org-event-invitation-ended = La invitación de { $name } está cerrada
join-title = Únete a { $name }
join-lead = Te han invitado como { $roles }. Sus miembros verán tu dirección de correo.
join-button = Unirme
join-decline = Rechazar la invitación
join-switch = Cerrar sesión y cambiar
join-new-lead = Para crear tu cuenta, escribe la dirección a la que se envió la invitación.
join-new-button = Crear la cuenta y unirme
flash-org-joined = Ya eres miembro.
flash-org-declined = Has rechazado la invitación.
dead-invitation-title = Esta invitación ya no está abierta
dead-invitation-text = Se respondió, se sustituyó, se retiró o ha caducado. Pide una nueva a quien la envió.
scope-orgs = Ver tus organizaciones y tus roles en ellas
