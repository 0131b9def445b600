### Spanish. Machine-translated from English; it has not been checked by a native speaker.
###
### The mails. A subject is also the heading.

mail-link-lifetime = El enlace sirve una sola vez y vence en { $lifetime }. No lo compartas.

mail-confirm-subject = Confirma tu dirección de correo
mail-confirm-text = Te damos la bienvenida a { $site }. Confirma que esta dirección es tuya y tu cuenta estará casi lista.
mail-confirm-button = Confirmar mi dirección
mail-confirm-not-you = Si no te registraste, ignora este mensaje y el registro se eliminará.

mail-signin-subject = Tu enlace de inicio de sesión
mail-signin-text = Aquí tienes el enlace que pediste para iniciar sesión en { $site }.
mail-signin-button = Iniciar sesión
mail-signin-not-you = Si no lo pediste, ignora este mensaje. Nadie puede iniciar sesión solo con tu dirección.

mail-reset-subject = Restablece tu contraseña
mail-reset-text = Usa este enlace para elegir una nueva contraseña para tu cuenta de { $site }.
mail-reset-button = Elegir una nueva contraseña
mail-reset-not-you = Si no lo pediste, ignora este mensaje. Tu contraseña seguirá igual.

mail-confirm-email-subject = Confirma tu nueva dirección de correo
mail-confirm-email-text = Pediste usar esta dirección en tu cuenta de { $site }. Confírmala para completar el cambio.
mail-confirm-email-button = Confirmar la nueva dirección
mail-confirm-email-not-you = Si no lo pediste, ignora este mensaje y nada cambiará.

mail-account-exists-subject = Ya tienes una cuenta
mail-account-exists-text = Alguien, probablemente tú, intentó usar esta dirección para otra cuenta de { $site }. Ya existe una cuenta con ella, así que solo tienes que iniciar sesión.
mail-account-exists-button = Iniciar sesión
mail-account-exists-forgot = Si olvidaste tu contraseña, puedes elegir una nueva.
mail-account-exists-forgot-button = Restablecer mi contraseña
mail-account-exists-not-you = Si no fuiste tú, no tienes que hacer nada. Tu cuenta no ha cambiado.

mail-password-changed-subject = Se cambió tu contraseña
mail-password-changed-text = Se cambió la contraseña de tu cuenta de { $site } y se cerró la sesión en los demás dispositivos.
mail-password-changed-not-you = Si no fuiste tú, restablece tu contraseña ahora.
mail-password-changed-button = Restablecer mi contraseña
mail-password-changed-connections = Aún se puede iniciar sesión en la cuenta con los sitios conectados a ella. Desconecta los que no hayas conectado tú.
mail-password-changed-connections-button = Revisar mis conexiones
mail-password-changed-passkeys = Tus llaves de acceso siguen funcionando. Quita las que no hayas añadido tú.
mail-password-changed-passkeys-button = Revisar mis llaves de acceso
mail-password-changed-tokens = Tus tokens de API siguen funcionando. Si alguien más pudo tener tu contraseña, revócalos.
mail-password-changed-tokens-button = Revisar mis tokens
mail-password-changed-authenticator = Sigue habiendo una aplicación de autenticación configurada. Desactívala si no es tuya.
mail-password-changed-authenticator-button = Revisar la autenticación en dos pasos
mail-password-changed-codes = Tus códigos de recuperación siguen valiendo. Cámbialos si alguien más pudo verlos.
mail-password-changed-codes-button = Revisar mis códigos de recuperación
mail-password-changed-keys = Las claves de servicio creadas desde esta cuenta siguen valiendo. Revoca las que no hayas creado tú.
mail-password-changed-keys-button = Revisar las claves de servicio
mail-password-changed-admin = Esta cuenta tiene permisos de administración. Busca administradores, aplicaciones y otros cambios que no hayas hecho tú.
mail-password-changed-admin-button = Revisar los últimos cambios
mail-password-changed-members = Gestionas los miembros de una organización. Quita a quien no deba estar y vuelve a enviar tus invitaciones pendientes.
mail-password-changed-members-button = Revisar mis organizaciones

mail-undone-subject = Tu cuenta vuelve a tener su dirección anterior
mail-undone-text = Se deshizo el cambio de dirección de tu cuenta de { $site } y se cerraron las demás sesiones.
mail-undone-not-you = Si no fuiste tú, contacta de inmediato con quienes gestionan { $site }.

mail-locked-subject = Se bloqueó tu cuenta
mail-locked-text = Alguien que no pudo dar el segundo factor bloqueó tu cuenta de { $site } con un enlace que enviamos a { $email }. Se cerraron todas las sesiones y nadie puede entrar.
mail-locked-next = Hayas sido tú o no, contacta con quienes gestionan { $site }. Pueden devolver la cuenta a su titular.

mail-recovery-request-subject = Se bloqueó una cuenta y necesita tu decisión
mail-recovery-request-text = Alguien que lee { $email } y no pudo dar el segundo factor bloqueó la cuenta { $id } de { $site }. O un intruso añadió ese factor, o ese buzón fue robado.
mail-recovery-request-next = Averigua quién es titular. Después devuelve la cuenta o desbloquéala.
mail-recovery-request-button = Abrir la cuenta

mail-given-back-subject = Te devolvieron tu cuenta
mail-given-back-text = Quienes gestionan { $site } devolvieron tu cuenta a esta dirección. Se quitaron su contraseña, sus segundos factores, sus tokens y sus conexiones, y se cerraron todas las sesiones. Otro mensaje trae un enlace para entrar. Después revisa qué se hizo en tu cuenta y quién está en tus organizaciones.
mail-given-back-button = Revisar mi cuenta

mail-email-changed-subject = Se cambió tu dirección de correo
mail-email-changed-text = Tu cuenta de { $site } ahora usa la dirección { $email } en lugar de esta. Se cerró la sesión en los demás dispositivos.
mail-email-changed-undo = Si no fuiste tú, recupera la cuenta con este enlace. Sirve una sola vez, durante { $lifetime } desde el cambio, aunque la contraseña o la dirección vuelvan a cambiar.
mail-email-changed-button = Deshacer el cambio
mail-email-changed-not-you = Si no fuiste tú, contacta de inmediato a los responsables de { $site }.

mail-token-created-subject = Se creó un nuevo token de API
mail-token-created-text = Se creó el token de API “{ $name }” para tu cuenta de { $site }. Funciona hasta el { $date }.
mail-token-created-not-you = Si no fuiste tú, revócalo y cambia tu contraseña ahora.
mail-token-created-button = Revisar mis tokens

mail-connect-subject = Confirma tu dirección de correo
mail-connect-text = Estás iniciando sesión en { $site } a través de otro sitio. Abre este enlace en el mismo navegador para terminar.
mail-connect-button = Confirmar mi dirección
mail-connect-not-you = Si no eres tú, ignora este mensaje y nada cambiará.

mail-unlock-subject = Vuelve a probar tu contraseña
mail-unlock-text = Tras muchos intentos fallidos, la contraseña de tu cuenta de { $site } quedó en pausa. Este enlace quita la pausa.
mail-unlock-button = Quitar la pausa
mail-unlock-not-you = Si no lo pediste, ignora este mensaje: puede que alguien esté intentando adivinar tu contraseña.

mail-connected-subject = Se agregó una nueva forma de iniciar sesión
mail-connected-text = Ahora se puede iniciar sesión en tu cuenta de { $site } con { $provider }.
mail-connected-not-you = Si no fuiste tú, desconecta ese sitio y cambia tu contraseña ahora.
mail-connected-button = Revisar mis conexiones

mail-deleted-subject = Se eliminó tu cuenta
mail-deleted-text = Se eliminó tu cuenta de { $site } con todo lo que contenía.
mail-deleted-not-you = Si no fuiste tú, contacta a los responsables de { $site }.

mail-invite-subject = Tienes una invitación a { $site }
mail-invite-text = Te invitaron a crear una cuenta en { $site }.
mail-invite-button = Aceptar la invitación
mail-invite-not-you = Si no quieres una cuenta, ignora este mensaje.

mail-address-reserved-subject = Esta dirección aún no se puede usar
mail-address-reserved-text = Una cuenta de { $site } dejó de usar esta dirección hace poco y aún puede recuperarla. Inténtalo de nuevo cuando venza el enlace de nuestro aviso sobre ese cambio.

## Mail that can be turned off

mail-unsubscribe = Cancelar la suscripción o elegir qué correos recibes

mail-token-expiry-subject = Un token de API está por vencer
mail-token-expiry-text = El token de API “{ $name }” de tu cuenta de { $site } dejará de funcionar el { $time }. Si aún lo necesitas, reemplázalo antes.
mail-token-expiry-button = Revisar mis tokens

mail-new-device-subject = Inicio de sesión desde un dispositivo nuevo
mail-new-device-text = Se inició sesión en tu cuenta de { $site } desde { $device }, con la dirección de red { $ip }, el { $time }.
mail-new-device-not-you = Si fuiste tú, no tienes que hacer nada. Si no, cambia tu contraseña ahora; así se cerrará la sesión en los demás dispositivos.
mail-new-device-button = Cambiar mi contraseña
device = { $browser } en { $system }
device-unknown = un navegador desconocido

## Codes and second factors

mail-code = O escribe este código en la página donde pediste este mensaje. No se lo digas a nadie.
mail-factor-not-you = Si no fuiste tú, cambia tu contraseña ahora y contacta con quienes gestionan { $site }.
mail-factor-button = Revisar mi cuenta
mail-factor-added-subject = Se añadió un segundo factor
mail-factor-added-text = Se añadió una app de autenticación o una llave de acceso a tu cuenta de { $site } y se cerró la sesión en los demás dispositivos.
mail-factor-removed-subject = Se quitó un segundo factor
mail-factor-removed-text = Se quitó una app de autenticación o una llave de acceso de tu cuenta de { $site } y se cerró la sesión en los demás dispositivos.
mail-codes-replaced-subject = Se reemplazaron tus códigos de recuperación
mail-codes-replaced-text = Tu cuenta de { $site } tiene códigos de recuperación nuevos. Los anteriores ya no sirven.
mail-code-used-subject = Se usó un código de recuperación
mail-code-used-text = Se usó un código de recuperación para entrar en tu cuenta de { $site }. Códigos restantes: { $count }.
mail-codes-guessed-subject = Alguien intenta adivinar tus códigos
mail-codes-guessed-text = Alguien superó el primer paso para iniciar sesión en tu cuenta de { $site } y luego escribió cinco códigos incorrectos de una aplicación de autenticación.

## Organisations

mail-org-invitation-subject = Te han invitado a una organización en { $site }
mail-org-invitation-text = { $sender } te invita a unirte a «{ $org }» en { $site }.
mail-org-invitation-button = Ver la invitación
mail-org-invitation-not-you = Si no quieres unirte, ignora este mensaje.
